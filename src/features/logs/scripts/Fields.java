/** What is kept of an object: all that a diagnosis reads, and no setting or variable, since those may hold a secret. */
public class Fields {
  static final String METADATA = "metadata>name metadata>namespace metadata>uid metadata>labels "
      + "metadata>creationTimestamp metadata>deletionTimestamp ";

  static final String APPLICATION = METADATA + "apiVersion kind status metadata>annotations>sparkyard/templates "
      + "spec>type spec>mainApplicationFile spec>restartPolicy spec>executor>memory spec>driver>memory "
      + "spec>driver>annotations>sparkyard/templates";

  static final String POD = METADATA + "status spec>restartPolicy "
      + "spec>containers>name spec>containers>image spec>containers>resources "
      + "spec>initContainers>name spec>initContainers>image spec>initContainers>resources spec>initContainers>restartPolicy";

  static final String EVENT = "involvedObject type reason message lastTimestamp eventTime";
}
